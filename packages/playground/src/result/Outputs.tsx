import { plural } from '@liquid-pipette/core/internal';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { CopyButton } from '../ui/CopyButton.js';
import type { PreviewView } from '../worker/previewView.js';
import { followCursor, writerNote } from './linking.js';
import { OutputView } from './OutputView.js';
import { shownResult } from './shownResult.js';

const HINT = 'Click in an output to see what wrote it.';
const STALE = 'This is the last output that worked. It does not show your latest changes.';

/** The output, and for Connect kinds the hosted one beside it. */
export function Outputs(): VNode {
  useEffect(followCursor, []);
  const { good, isStale, errors } = shownResult.value;
  if (!good?.output)
    return <p class="result-empty">{errors.length ? 'There is no output yet.' : 'Rendering…'}</p>;

  const { output, hosted } = good;
  const hostedText = hosted?.output?.text;
  return (
    <>
      <div class={`outputs ${isStale ? 'is-stale' : ''}`}>
        <div class="output">
          {hosted && <Caption name="Output" about="with all of the data" />}
          <OutputView side="full" label="Output" output={output} />
        </div>
        {hosted && (
          <div class="output">
            <Caption name="Hosted Connect" about="as predicted">
              {!isStale && <Verdict hosted={hosted} />}
              {hostedText !== undefined && (
                <CopyButton
                  label="Copy the hosted output"
                  disabled={isStale}
                  text={() => hostedText}
                />
              )}
            </Caption>
            {hosted.output ? (
              <OutputView side="hosted" label="Hosted output" output={hosted.output} />
            ) : (
              <p class="result-empty">With the data that Connect fetches, the render fails.</p>
            )}
          </div>
        )}
      </div>
      <p id="output-hint" class="output-hint" role="status">
        {isStale ? STALE : (writerNote.value ?? HINT)}
      </p>
    </>
  );
}

function Caption(props: { name: string; about: string; children?: ComponentChildren }): VNode {
  return (
    <div class="output-caption">
      <h3>{props.name}</h3>
      <span class="muted">{props.about}</span>
      {props.children}
    </div>
  );
}

function Verdict({ hosted }: { hosted: NonNullable<PreviewView['hosted']> }): VNode {
  if (!hosted.output) return <span class="badge tone-error">Fails</span>;
  if (hosted.count)
    return <span class="badge tone-warning">{plural(hosted.count, 'difference')}</span>;
  if (hosted.warnings.length) return <span class="badge tone-warning">May fail</span>;
  return <span class="badge tone-success">The same</span>;
}
