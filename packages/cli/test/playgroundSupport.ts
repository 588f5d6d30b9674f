import { once } from 'node:events';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { sandbox } from './support.js';

/** The address that a playground prints. It is stopped when the test ends. */
export async function addressOf(child) {
  onTestFinished(() => void child.kill());
  const [line] = await Promise.race([once(child.stdout, 'data'), once(child, 'close')]);
  return new URL(String(line).trim());
}

/** Runs the built command in a folder of these files, or in a sandbox that is given. */
export async function serve(files, args = [], { box = sandbox(files), env } = {}) {
  const { child, done } = box.start(['playground', '--no-open', '--port', '0', ...args], { env });
  const url = await addressOf(child);
  const token = url.hash.replace('#token=', '');

  /** Unlike `fetch`, it sends any path and any Host as they are. */
  const send = async (path, { method = 'GET', headers = {}, body } = {}) => {
    const sent = request({
      host: url.hostname,
      port: url.port,
      path,
      method,
      headers,
      agent: false,
    });
    const [response] = await once(sent.end(body), 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
  const post = (route, body, headers) =>
    send(`/api/${route}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json', ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
  const ask = async (route, body = {}) => JSON.parse((await post(route, body)).body);
  return {
    ...box,
    box,
    child,
    done,
    url,
    token,
    send,
    post,
    ask,
    listing: async () => (await ask('changes')).listing,
    /** A file's text as the page gets it, or else what it is told. */
    async get(path, unsaved) {
      const entry = await ask('read', { path, unsaved });
      return entry.type === 'file' ? Buffer.from(entry.base64, 'base64').toString() : entry;
    },
    async edit(path, change) {
      const { saved } = await ask('open', { path });
      return ask('save', { path, text: change(saved.text), version: saved.version });
    },
    /** Saves as many editors do, by a rename. */
    write(name, content) {
      mkdirSync(dirname(join(box.cwd, name)), { recursive: true });
      writeFileSync(join(box.cwd, '.swap'), content);
      renameSync(join(box.cwd, '.swap'), join(box.cwd, name));
    },
  };
}
