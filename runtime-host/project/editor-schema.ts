import { projectSchema } from '../../shared/model/project-schema.ts';
import { jsonSchemaOf } from '../../shared/model/schema/json-schema.ts';

export const SCHEMA_FILE = 'project.schema.json';

/** The comment by which text editors find the schema. */
export const SCHEMA_HINT = `# yaml-language-server: $schema=./${SCHEMA_FILE}`;

export function schemaText(): string {
  return JSON.stringify({ title: 'A Mnemo project', ...jsonSchemaOf(projectSchema) }, null, 2);
}
