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
