/** A Connect-style template of about `bytes`. Each section has names of its own. */
export function templateOf(bytes, salt = 0) {
  let source = '';
  for (let at = salt; source.length < bytes; at++) {
    source += `{% assign text${at} = entity.attributes['locale${at}'] %}
{% assign file${at} = entity.tags['Tag ${at}'] %}
<Asset id="{{ entity.houseId | escape }}-${at}" size="{{ file${at}.size }}">
  <Title>{{ text${at}['Title'] | default: entity.name | escape }}</Title>
  {% if text${at}['Synopsis'] and entity.parent.slug != '' %}
  <Summary>{{ text${at}['Synopsis'] | truncate: 200 | escape }}</Summary>
  {% else %}
  <Summary/>
  {% endif %}
  {% for mark in file${at}.userProperties.adBreaks %}
  <Break n="{{ forloop.index }}" at="{{ mark.timecode }}"/>
  {% endfor %}
</Asset>
`;
  }
  return source;
}

/** Data for such a template, in which every output prints something. */
export function dataFor(source) {
  const sections = Array.from(source.matchAll(/assign text(\d+)/g), ([, at]) => at);
  const adBreaks = ['00:10:00:00', '00:20:00:00', '00:30:00:00'].map((timecode) => ({ timecode }));
  const each = (entry) => Object.fromEntries(sections.map(entry));
  return {
    entity: {
      name: 'Ice & Iron',
      houseId: 'NL-201',
      parent: { slug: 'season-2' },
      attributes: each((at) => [
        `locale${at}`,
        { Title: 'Ice & Iron', Synopsis: 'A ship is caught in the ice.' },
      ]),
      tags: each((at) => [`Tag ${at}`, { size: 1024, userProperties: { adBreaks } }]),
    },
  };
}
