import { Workspace, type Config } from '@liquid-pipette/workspace';
import { disk } from '../files/disk.js';
import { noteRead } from '../files/readText.js';

export interface WorkspaceFlags {
  config?: string;
  plugin?: string[];
}

let opened: Promise<Workspace> | undefined;

/** The one workspace of a run. */
export function openWorkspace({ config, plugin }: WorkspaceFlags): Promise<Workspace> {
  const open = async (): Promise<Workspace> => {
    const plugins = plugin && (await (await import('./loadPlugins.js')).loadPlugins(plugin));
    return new Workspace(disk, { config, plugins, onRead: noteRead });
  };
  return (opened ??= open());
}

export async function findConfig(flags: WorkspaceFlags, folder = '.'): Promise<Config> {
  return (await (await openWorkspace(flags)).configFor(folder)).config;
}

/** Lets a test start another run in the same process. */
export function forgetWorkspace(): void {
  opened = undefined;
}
