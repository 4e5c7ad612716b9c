"""Prints the OpenAPI schema of every route that the page calls: the public ones, and its own."""

import json
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from fastapi import FastAPI

from tradeoff.service.app import PAGE_ROUTERS, create_app
from tradeoff.service.database import Database

with TemporaryDirectory() as folder, closing(Database(Path(folder))) as database:
    schema = create_app(database).openapi()
# An engine needs a model, or else its figures. The generator would make `unknown` of that rule.
del schema["components"]["schemas"]["Engine"]["anyOf"]
page = FastAPI()
for router in PAGE_ROUTERS:
    page.include_router(router)
own = page.openapi()
schema["paths"] |= own["paths"]
for name, model in own["components"]["schemas"].items():
    public = schema["components"]["schemas"].setdefault(name, model)
    if public["properties"].keys() != model["properties"].keys():
        raise SystemExit(f"The page and the public routes each have a {name}: rename the page's.")
print(json.dumps(schema))
