const LOOPBACK = /^(?:localhost|127\.\d+\.\d+\.\d+|\[::1\])$/;

/** Whether a request stays on this machine, so that plain http exposes no secret. */
export function isLoopback(hostname: string): boolean {
  return LOOPBACK.test(hostname);
}
