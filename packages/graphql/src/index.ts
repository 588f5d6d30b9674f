export { graphqlQuery, shapeOfGraphql } from './graphqlQuery.js';
export { graphqlSource, type GraphqlSource, type GraphqlSourceOptions } from './graphqlSource.js';
export { parseSchema } from './operation/parseSchema.js';
