import { channel } from 'node:diagnostics_channel';
import './external.js';
class Query {
  limit = 5;
  toSql() {
    return 'select * limit ' + this.limit;
  }
}
const queries = channel('db.query');
if (queries.hasSubscribers) queries.publish({ query: new Query(), table: 'orders' });
