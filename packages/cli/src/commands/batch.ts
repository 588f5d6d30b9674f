import { dirname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { connectSupply } from '../batch/connectSupply.js';
import { deliverBatch, type DeliveryFlags } from '../batch/deliverBatch.js';
import { compileName } from '../batch/names/compileName.js';
import { Reporter } from '../batch/report/Reporter.js';
import { recipeOf } from '../batch/resume/recipeOf.js';
import { textsRead } from '../files/readText.js';
import { openValidator, type SchemaFlags } from '../schemas/openValidator.js';
import { findConfig } from '../settings/openWorkspace.js';
import { loadTemplate, type TemplateFlags } from '../settings/loadTemplate.js';
import type { TitleFlags } from '../sources/chooseTitles.js';
import {
  requireOneSource,
  usesGraphql,
  type GraphqlFlags,
  type SourceFlags,
} from '../sources/openSource.js';
import { misuse } from '../terminal/failure.js';

interface BatchFlags
  extends TemplateFlags, SourceFlags, GraphqlFlags, TitleFlags, SchemaFlags, DeliveryFlags {
  name: string;
  hosted?: boolean;
}

export async function batch(path: string, flags: BatchFlags): Promise<void> {
  const isGraphql = await usesGraphql(path, flags);
  if (!isGraphql) requireOneSource(flags, '--catalog FILE, --connect or --graphql URL');
  const { where, combine, hosted } = flags;
  if (combine && flags.resume)
    throw misuse(
      '--resume does not go with --combine, which writes its files whole or not at all.',
    );
  const supply = isGraphql
    ? await (await import('../graphql/graphqlSupply.js')).graphqlSupply(path, flags)
    : await connectSupply(path, flags);
  const config = await findConfig(flags, dirname(path));

  const readBefore = textsRead.size;
  const opened = await loadTemplate(path, isGraphql ? { ...flags, graphql: true } : flags);
  const { options } = opened;
  const template = await opened.compile({ hosted, trace: !!(flags.xsd || flags.dtd || combine) });
  const name = await compileName(flags.name, { ...options, kind: supply.nameKind });
  const validate = await openValidator(flags, config.schemaFiles ?? {});
  // What was read since then decides the output, so `--resume` must notice when it changes.
  const texts = [...textsRead].slice(readBefore);

  let picking;
  if (where !== undefined) {
    const { compileCondition } = await import('../batch/compileCondition.js');
    const kind = await supply.conditionKind();
    picking = await compileCondition(where, { ...options, kind });
  }
  const condition = picking?.condition;
  let joinerType;
  if (combine) {
    const { chooseJoiner } = await import('../batch/combine/chooseJoiner.js');
    joinerType = chooseJoiner(options.escape, path, flags.name);
  }

  // By default, V8 lets old replies pile up to four times the memory in use before it frees them.
  if (flags.catalog === undefined) setFlagsFromString('--heap-growing-percent=40');
  const feed = await supply.feedFor(opened, { template, name, condition });
  const { origin } = feed;
  const recipe = recipeOf({ path, texts, compiled: [template, name], config, flags, origin });
  const reporter = new Reporter(feed, (warnings) => opened.explain(warnings));
  reporter.announce([...(feed.warnings ?? []), ...(picking?.warnings ?? [])]);
  await deliverBatch(
    { feed, template, name, condition, reporter, recipe, validate, joinerType },
    flags,
  );
}
