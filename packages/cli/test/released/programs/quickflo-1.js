import { compileStep } from '@liquid-pipette/core/quickflo';

const step = compileStep({
  url: 'https://{{ $env.HOST }}/users',
  body: "{{ load-user.data | pick: 'name' }}",
});
console.log(step.dependencies.steps, step.dependencies.secrets);
// → [ 'load-user' ] [ 'HOST' ]

const data = {
  $env: { HOST: '{{ $connections.crm.host }}' },
  $connections: { crm: { host: 'example.com' } },
  'load-user': { data: { name: 'A', mail: 'a@example.com' } },
};
console.log(JSON.stringify((await step.resolve({ data })).value));
// → {"url":"https://example.com/users","body":{"name":"A"}}
