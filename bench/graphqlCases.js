// Each has the least query that a person could write for it, and one for whole records.
const ORDER = 'id number paid notes customerId';
const CUSTOMER = 'id name email address notes';
const LINE = 'id quantity orderId productId';
const PRODUCT = 'id name description cents tags details categoryId';

const invoice = (fields) =>
  `query ($id: Int!) { order: ordersSingle(where: { id: { eq: $id } }) ${fields} }`;
const digest = (ofOrders, ofProducts) => `query ($since: Int!) {
  orders(where: { id: { gt: $since } }) ${ofOrders}
  products(limit: 5, orderBy: { id: { direction: desc, priority: 1 } }) ${ofProducts}
}`;

export const CASES = {
  invoice: {
    template: `Invoice {{ order.number }}{% if order.paid %} (paid){% endif %}
      {{ order.customer.name }}, {{ order.customer.address }}
      {% assign total = 0 %}
      {% for line in order.lines %}
        {% assign cents = line.quantity | times: line.product.cents %}
        {% assign total = total | plus: cents %}
        {{ line.quantity }} x {{ line.product.name }}: {{ cents | divided_by: 100 }}
      {% endfor %}
      Total: {{ total | divided_by: 100 }}`,
    variables: { id: 11 },
    operation: invoice(''),
    exact: invoice(
      '{ number paid customer { name address } lines { quantity product { name cents } } }',
    ),
    whole: invoice(
      `{ ${ORDER} customer { ${CUSTOMER} } lines { ${LINE} product { ${PRODUCT} } } }`,
    ),
  },
  digest: {
    template: `{{ orders.size }} new orders, {{ orders | where: 'paid' | size }} of them paid
      {% for order in orders %}
        {{ order.number }} by {{ order.customer.name | default: 'a guest' }}:
        {{ order.lines | map: 'quantity' | sum }} items
      {% endfor %}
      New in the shop:
      {% for product in products %}{{ product.name }} in {{ product.category.name }}{% endfor %}`,
    variables: { since: 10 },
    operation: digest('', ''),
    exact: digest(
      '{ number paid customer { name } lines { quantity } }',
      '{ name category { name } }',
    ),
    whole: digest(
      `{ ${ORDER} customer { ${CUSTOMER} } lines { ${LINE} } }`,
      `{ ${PRODUCT} category { id name parentId } }`,
    ),
  },
};
