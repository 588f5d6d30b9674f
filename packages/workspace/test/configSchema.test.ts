import { expect, test } from 'vitest';
import * as z from 'zod';
import { configSchema } from '../src/config/configSchema.js';

test('the JSON Schema that the command publishes is that of the config', async () => {
  await expect(
    `${JSON.stringify(z.toJSONSchema(configSchema, { io: 'input' }), null, 2)}\n`,
  ).toMatchFileSnapshot('../../cli/pipette.config.schema.json');
});
