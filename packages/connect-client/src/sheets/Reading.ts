/** What a cell comes to. A doubt is worth one warning for its column. */
export type Reading = { value: unknown; doubt?: string } | { problem: string };
