const TEMPLATE_NAME = /\.liquid$|\.ntp(?:\.[^/\\]*)?$/i;
const FORMAT_EXTENSION = /\.(?:xml|json|rss|atom|mrss|ttml|dfxp|csv|tsv)$/i;

/** Whether it is named as a delivery is, in XML, JSON or CSV. */
export function hasFormatExtension(path: string): boolean {
  return FORMAT_EXTENSION.test(path);
}

/**
 * Whether a file is a template, with no config to say.
 * @param holdsLiquid Is asked only of a name that a catalog or a schema might have too.
 */
export function seemsTemplate(path: string, holdsLiquid: () => boolean): boolean {
  return TEMPLATE_NAME.test(path) || (hasFormatExtension(path) && holdsLiquid());
}
