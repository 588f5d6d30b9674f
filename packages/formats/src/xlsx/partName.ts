/** One spelling for each part of a workbook, which programs name as URLs or as paths of any system. */
export function partName(path: string): string {
  const steps: string[] = [];
  for (const step of path.split(/[/\\]/)) {
    if (step === '..') steps.pop();
    else if (step && step !== '.') steps.push(decoded(step));
  }
  return steps.join('/').toLowerCase();
}

function decoded(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}
