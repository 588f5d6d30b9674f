import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { WorkerQueue } from '../src/worker/WorkerQueue.js';

function setUp() {
  const workers = [];
  const state = { text: 'a', kind: 'ntp' };
  const start = () => {
    const worker = {
      postMessage: vi.fn(),
      terminate: vi.fn(),
      say: (data) => worker.onmessage({ data }),
    };
    workers.push(worker);
    return worker;
  };
  const queue = new WorkerQueue(start, () => ({ ...state }));
  const ask = async (name, argument?) => {
    const settle = vi.fn();
    queue.add({ name, argument, limitMs: 6000, settle });
    await vi.advanceTimersByTimeAsync(0);
    return settle;
  };
  return { workers, state, ask };
}

describe('WorkerQueue', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  it('drops stale jobs and answers, and sends only what changed', async () => {
    const { workers, state, ask } = setUp();
    const [first, second] = [await ask('check', 1), await ask('check', 2)];
    state.text = 'b';
    const third = await ask('check', 3);
    workers[0].say({ ok: true, value: 1 });
    workers[0].say({ ok: true, value: 3 });
    expect(workers[0].postMessage.mock.calls.flat()).toEqual([
      { name: 'check', argument: 1, changes: { text: 'a', kind: 'ntp' } },
      { name: 'check', argument: 3, changes: { text: 'b' } },
    ]);
    expect([first, second, third].map(({ mock }) => mock.calls)).toEqual([
      [[undefined]],
      [[undefined]],
      [[{ ok: true, value: 3 }]],
    ]);
  });

  it('replaces a silent worker, and gives the new one all of the state', async () => {
    const { workers, ask } = setUp();
    const preview = await ask('preview');
    await ask('check');
    workers[0].say('alive');
    await vi.advanceTimersByTimeAsync(6000);
    expect(workers[0].terminate).toHaveBeenCalled();
    expect(preview.mock.calls[0][0].diagnostics[0].rule).toBe('runaway');
    expect(workers[1].postMessage.mock.calls[0][0].changes).toEqual({ text: 'a', kind: 'ntp' });
  });

  it('waits for a worker that is still loading, or that answers', async () => {
    const { workers, ask } = setUp();
    await ask('check');
    await vi.advanceTimersByTimeAsync(60_000);
    for (let second = 0; second < 60; second++) {
      workers[0].say('alive');
      await vi.advanceTimersByTimeAsync(1000);
    }
    expect(workers[0].terminate).not.toHaveBeenCalled();
  });

  it('reports a worker that does not load, and tries again at the next job', async () => {
    const { workers, ask } = setUp();
    const check = await ask('check');
    workers[0].onerror();
    expect(check.mock.calls[0][0].diagnostics[0].message).toContain('did not load');
    await ask('check');
    expect(workers).toHaveLength(2);
  });
});
