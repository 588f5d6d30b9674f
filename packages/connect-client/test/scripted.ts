import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A server on loopback that gives these answers in turn, and then repeats the last. */
export async function scripted(...replies) {
  const times = [];
  const server = createServer(async (request, response) => {
    const answer = replies[Math.min(times.push(Date.now()), replies.length) - 1];
    answer(response, request, JSON.parse(await text(request)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return {
    times,
    login: {
      url: `http://127.0.0.1:${server.address().port}/`,
      organization: 'o',
      token: 'very-secret',
      retries: 2,
    },
  };
}

export const reply = (status, body, headers?) => (response) =>
  response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
