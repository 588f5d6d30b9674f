import type { Validator } from '../../schemas/openValidator.js';
import type { Claims } from '../names/Claims.js';
import type { Reporter } from '../report/Reporter.js';
import type { DeliveryWriter } from './DeliveryWriter.js';
import type { OutputFolder } from './OutputFolder.js';

/** What any destination needs to get files into the folder. */
export interface Outlet {
  folder: OutputFolder;
  writer: DeliveryWriter;
  claims: Claims;
  reporter: Reporter;
  validate: Validator | undefined;
}
