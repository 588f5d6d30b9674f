$env:
  CRM_HOST: crm.example.com
initial:
  source: newsletter
load-customer:
  data:
    name: '  North Line Films '
    email: Office@Example.com
    plans: [Archive, Delivery]
