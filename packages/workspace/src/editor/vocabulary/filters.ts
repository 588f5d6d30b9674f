import { readEntries, type Entry } from './readEntries.js';

export interface FilterEntry extends Entry {
  takes: 'text' | 'number' | 'date' | 'list' | 'object' | 'any';
}

function byInput(groups: Partial<Record<FilterEntry['takes'], string>>): Map<string, FilterEntry> {
  const entries = Object.entries(groups).flatMap(([takes, lines]) =>
    readEntries(lines).map(([name, entry]) => [name, { ...entry, takes } as FilterEntry] as const),
  );
  return new Map(entries);
}

export const FILTERS: ReadonlyMap<string, FilterEntry> = byInput({
  text: `
    append: text -- Adds text at the end.
    base64_decode -- Reads Base64.
    base64_encode -- Writes the text as Base64.
    capitalize -- Makes the first letter a capital, and the rest lower case.
    cgi_escape -- Escapes text for a query string, with + for a space.
    downcase -- Makes the text lower case.
    escape -- Escapes & < > and quotes, for XML or HTML.
    escape_once -- Escapes for XML or HTML, but not what is escaped already.
    hmac_sha256: key -- Gives the HMAC-SHA256 of the text, in hexadecimal.
    lstrip -- Removes white space from the start.
    newline_to_br -- Puts <br /> before each line break.
    normalize_whitespace -- Turns each run of white space into one space.
    number_of_words -- Counts the words.
    prepend: text -- Adds text at the start.
    remove: text -- Removes the text wherever it stands.
    remove_first: text -- Removes the text where it first stands.
    remove_last: text -- Removes the text where it last stands.
    replace: old, new -- Replaces the text wherever it stands.
    replace_first: old, new -- Replaces the text where it first stands.
    replace_last: old, new -- Replaces the text where it last stands.
    rstrip -- Removes white space from the end.
    sha256 -- Gives the SHA-256 of the text, in hexadecimal.
    slugify -- Makes the text lower case, with dashes between its words.
    split: separator -- Cuts the text into a list.
    squish -- Trims the text, and turns each run of white space into one space.
    strip -- Removes white space from both ends.
    strip_html -- Removes HTML tags.
    strip_newlines -- Removes line breaks.
    truncate: length, ending -- Shortens the text to a length. The ending counts, and is ... by default.
    truncatewords: count, ending -- Shortens the text to some words. The ending is ... by default.
    upcase -- Makes the text upper case.
    uri_escape -- Escapes what a whole URL may not hold.
    url_decode -- Reads text that was escaped for a URL.
    url_encode -- Escapes text for a part of a URL.
    xml_escape -- Escapes & < > and quotes, for XML.`,
  number: `
    abs -- Drops the sign.
    at_least: number -- Raises a smaller number to this one.
    at_most: number -- Lowers a larger number to this one.
    ceil -- Rounds up.
    divided_by: number -- Divides. The result may have a fraction.
    floor -- Rounds down.
    minus: number -- Subtracts.
    modulo: number -- Gives what is left after dividing.
    plus: number -- Adds.
    round: decimals -- Rounds to the nearest whole number, or to some decimals.
    times: number -- Multiplies.`,
  date: `
    date: format -- Writes a date in a format such as '%Y-%m-%d'.
    date_to_long_string -- Writes a date such as 07 November 2025.
    date_to_rfc822 -- Writes a date as RSS has it.
    date_to_string -- Writes a date such as 07 Nov 2025.
    date_to_xmlschema -- Writes a date and time as XML Schema has them.`,
  list: `
    array_to_sentence_string -- Joins the items with commas and a last "and".
    compact -- Leaves out the missing items.
    concat: list -- Adds the items of another list.
    find: 'key', value -- Gives the first item whose key has the value.
    find_exp: 'item', 'condition' -- Gives the first item for which the condition is true.
    find_index: 'key', value -- Gives the position, from 0, of the first item whose key has the value.
    find_index_exp: 'item', 'condition' -- Gives the position, from 0, of the first item for which the condition is true.
    first -- Gives the first item.
    group_by: 'key' -- Groups the items by a key. Each group has a name and items.
    group_by_exp: 'item', 'expression' -- Groups the items by an expression. Each group has a name and items.
    has: 'key', value -- Says whether any item's key has the value.
    has_exp: 'item', 'condition' -- Says whether the condition is true for any item.
    join: separator -- Joins the items into one text.
    last -- Gives the last item.
    map: 'key' -- Gives the value of a key for each item.
    pop -- Leaves out the last item.
    push: item -- Adds an item at the end.
    reject: 'key', value -- Leaves out the items whose key has the value.
    reject_exp: 'item', 'condition' -- Leaves out the items for which the condition is true.
    reverse -- Reverses the order of the items.
    sample: count -- Picks items at random.
    shift -- Leaves out the first item.
    sort: 'key' -- Sorts the items, or sorts them by a key. Capitals come first.
    sort_natural: 'key' -- Sorts the items whatever their case.
    sum: 'key' -- Adds up the items, or a key of each.
    uniq -- Leaves out repeated items.
    unshift: item -- Adds an item at the start.
    where: 'key', value -- Keeps the items whose key has the value.
    where_exp: 'item', 'condition' -- Keeps the items for which the condition is true.`,
  any: `
    default: value -- Stands in for a value that is missing, false or empty.
    inspect -- Writes a value as JSON, even one that holds itself.
    json -- Writes a value as JSON. Text gets its quotes.
    jsonify -- Writes a value as JSON, as "json" does.
    raw -- Prints a value with no escaping.
    size -- Counts the items of a list, or the characters of a text.
    slice: start, length -- Gives a part of a text or a list. The start counts from 0.
    to_integer -- Makes a whole number of a value.`,
});

export const QUICKFLO_FILTERS: ReadonlyMap<string, FilterEntry> = byInput({
  text: `
    base64Decode -- Reads Base64.
    base64Encode -- Writes the text as Base64.
    basicAuth: password -- Writes a user name and a password for HTTP's basic authentication.
    basicAuthHeader: password -- Writes the same as the value of an Authorization header.
    e164ToNanpa -- Writes a phone number in its ten North American digits.
    endsWith: text -- Says whether the text ends so.
    formatPhone: format -- Writes a phone number in a format.
    fromJson -- Reads JSON.
    hash: algorithm -- Gives a hash of the text.
    hmac: key, algorithm -- Gives an HMAC of the text.
    includes: text -- Says whether it holds the text.
    isValidE164 -- Says whether it is a phone number in the E.164 form.
    isValidPhone: country -- Says whether it is a valid phone number.
    padEnd: length, filler -- Fills the text to a length, at its end.
    padStart: length, filler -- Fills the text to a length, at its start.
    phoneCallingCode -- Gives the calling code of a phone number.
    phoneCountry -- Gives the country of a phone number.
    phoneNationalNumber -- Gives a phone number without its calling code.
    startsWith: text -- Says whether the text starts so.
    strConcat: text -- Adds texts at the end.
    substring: start, end -- Gives a part of the text.
    toE164: country -- Writes a phone number in the E.164 form.`,
  list: `
    arrayConcat: list -- Adds the items of other lists.
    avg -- Gives the mean.
    distinctBy: 'key' -- Keeps the first item for each value of a key.
    distinctByFields: 'key', 'key' -- Keeps the first item for each set of values.
    max -- Gives the largest number.
    min -- Gives the smallest number.`,
  object: `
    basicAuthHeaderFromObject -- Writes an Authorization header from an object's user name and password.
    keys -- Gives the names of the keys.
    objectMerge: object -- Adds the keys of other objects.
    omit: 'key' -- Leaves out some keys.
    pick: 'key' -- Keeps only some keys.
    values -- Gives the values of the keys.`,
  any: `
    and: value -- Says whether both are true.
    array: item -- Makes a list of the value and the items.
    coalesce: value -- Gives the first value that is there.
    eq: value -- Says whether the values are equal.
    formatCurrentDateTime -- Writes the present time in a format.
    gt: value -- Says whether it is greater.
    gte: value -- Says whether it is greater or equal.
    lt: value -- Says whether it is less.
    lte: value -- Says whether it is less or equal.
    ne: value -- Says whether the values differ.
    not -- Says whether it is false.
    now -- Gives the present time.
    or: value -- Says whether either is true.
    password -- Makes a random password.
    randomBase64 -- Makes random Base64.
    randomHex -- Makes random hexadecimal digits.
    range -- Makes a list of numbers, without its end.
    ternary: ifTrue, ifFalse -- Chooses between two values.
    timestamp -- Gives the present time as a number.
    toArray -- Makes a list of a value.
    toBoolean -- Makes true or false of a value.
    toFloat -- Makes a number with a fraction of a value.
    toInt -- Makes a whole number of a value.
    toJson -- Writes a value as JSON.
    toNumber -- Makes a number of a value.
    toString -- Makes text of a value.`,
});
