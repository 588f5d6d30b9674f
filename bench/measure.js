/** The median milliseconds of each action. They take turns, so that noise falls on all alike. */
export function race(actions, { rounds = 9, roundMs = 100 } = {}) {
  const samples = Object.fromEntries(Object.keys(actions).map((name) => [name, []]));
  for (let round = -2; round < rounds; round++) {
    for (const [name, action] of Object.entries(actions)) {
      const start = performance.now();
      let runs = 0;
      do {
        action();
        runs++;
      } while (performance.now() - start < roundMs);
      if (round >= 0) samples[name].push((performance.now() - start) / runs);
    }
  }
  return mediansOf(samples);
}

/** The same for actions that return promises. */
export async function raceAsync(actions, { rounds = 9, roundMs = 100 } = {}) {
  const samples = Object.fromEntries(Object.keys(actions).map((name) => [name, []]));
  for (let round = -2; round < rounds; round++) {
    for (const [name, action] of Object.entries(actions)) {
      const start = performance.now();
      let runs = 0;
      for (; performance.now() - start < roundMs; runs++) await action();
      if (round >= 0) samples[name].push((performance.now() - start) / runs);
    }
  }
  return mediansOf(samples);
}

function mediansOf(samples) {
  return Object.fromEntries(Object.entries(samples).map(([name, all]) => [name, median(all)]));
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export function printTable(rows) {
  const show = (cell) => (typeof cell === 'number' ? Number(cell.toPrecision(3)) : cell);
  const head = Object.keys(rows[0]);
  for (const cells of [head, head.map(() => '---'), ...rows.map(Object.values)]) {
    console.log(`| ${cells.map(show).join(' | ')} |`);
  }
  console.log();
}
