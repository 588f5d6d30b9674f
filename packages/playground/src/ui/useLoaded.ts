import { useEffect, useState } from 'preact/hooks';

/** A module that is no part of the first load. It is absent while it loads. */
export function useLoaded<Module extends object>(
  load: () => Promise<Module>,
): Module | 'failed' | undefined {
  const [loaded, setLoaded] = useState<Module | 'failed'>();
  useEffect(() => void load().then(setLoaded, () => setLoaded('failed')), []);
  return loaded;
}
