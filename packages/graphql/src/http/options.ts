export interface RequestLimits {
  /** For each attempt. Default: 30,000. */
  timeoutMs?: number;
  /** Further attempts after a temporary failure, such as throttling or a 5xx. Default: 6. */
  retries?: number;
  /** Requests under way at once. Default: 4. */
  concurrency?: number;
  /** Default: 64 MiB. */
  maxReplyBytes?: number;
  signal?: AbortSignal;
}

/** All that the transport knows of an API. */
export interface Endpoint {
  url: URL;
  /** Is asked for each attempt, with the text of its body. */
  headers(body: string): Record<string, string>;
  /** These are hidden wherever the server repeats them. A pattern needs the `g` flag. */
  secrets: readonly (string | RegExp)[];
  wording: Wording;
}

export interface Wording {
  /** The API's name, as it starts a sentence. */
  service: string;
  /** Where the user gave the address, such as a variable or a flag. */
  urlSetting: string;
  /** Whole sentences that say what to do. */
  advice: Record<'credentials' | 'expired' | 'replyTooLong', string>;
  rules: Record<'url' | 'credentials' | 'unavailable' | 'tooLarge', string>;
}
