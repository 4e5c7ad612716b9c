// Writes api.d.ts from openapi.json. Each schema becomes a global type, such as Api.BoatView.

import { writeFileSync } from "node:fs";
import openapiTS, { astToString } from "openapi-typescript";
import ts from "typescript";

const fromThePage = (name) => ts.factory.createTypeReferenceNode(`globalThis.${name}`);
const types = await openapiTS(new URL("openapi.json", import.meta.url), {
  defaultNonNullable: false,
  rootTypes: true,
  rootTypesNoSchemaPrefix: true,
  transform: ({ tsType }) => tsType && fromThePage(tsType),
  postTransform: (type) => (type.kind === ts.SyntaxKind.UnknownKeyword ? fromThePage("Value") : type),
});
writeFileSync(new URL("api.d.ts", import.meta.url), `${astToString(types)}export as namespace Api;\n`);
