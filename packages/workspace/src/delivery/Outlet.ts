import { PipetteError } from '@liquid-pipette/core';
import { spell } from './Delivery.js';
import type { DeliveryDisk } from './DeliveryDisk.js';
import { Claims } from './names/Claims.js';
import { diskKey } from './names/nameFaults.js';
import type { Plan, PlannedFile } from './Plan.js';
import type { Reporter } from './report/Reporter.js';
import type { EarlierFiles } from './resume/EarlierFiles.js';

/** What both packages and combined files need to get into the folder. */
export class Outlet {
  readonly claims: Claims;

  /** @param earlier Present when the run resumes in a folder that has files. */
  constructor(
    readonly plan: Plan,
    readonly disk: DeliveryDisk,
    readonly reporter: Reporter,
    readonly earlier: EarlierFiles | undefined,
  ) {
    this.claims = new Claims(plan.noun, spell(plan.delivery, 'name'), disk.isWindows);
  }

  /** Throws when the title cannot have the name. */
  claim(label: string, file: PlannedFile, name: string): void {
    this.reporter.warn(label, this.claims.claim(name, label));
    this.reporter.warn(label, file.output.warningsOn(name));
  }

  threatToInput(name: string): PipetteError | undefined {
    const { earlier, reportName } = this.disk;
    const input = earlier?.inputAt(name);
    const isReport = reportName !== undefined && diskKey(name) === diskKey(reportName);
    if (input === undefined && !isReport) return undefined;
    const threat = isReport
      ? 'has the name of the report. Change --report'
      : `would replace ${input}, an input of this command. Change --out`;
    return PipetteError.environment(
      'file-name',
      `The file "${name}" ${threat} or ${spell(this.plan.delivery, 'name')}.`,
    );
  }
}
