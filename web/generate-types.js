// Writes api.d.ts from openapi.json. Each schema becomes a global type, such as Api.BoatView.

import { writeFileSync } from "node:fs";
import openapiTS, { astToString } from "openapi-typescript";
import ts from "typescript";

const types = await openapiTS(new URL("openapi.json", import.meta.url), {
  defaultNonNullable: false,
  rootTypes: true,
  rootTypesNoSchemaPrefix: true,
  // A schema's `tsType` names a type in page.d.ts.
  transform: ({ tsType }) => tsType && ts.factory.createTypeReferenceNode(`globalThis.${tsType}`),
});
// Whatever the schema leaves open is still JSON.
const text = astToString(types).replaceAll(/(?<=: )unknown\b/g, "Value");
writeFileSync(new URL("api.d.ts", import.meta.url), `${text}export as namespace Api;\n`);
