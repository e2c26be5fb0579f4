import { subscribe } from 'node:diagnostics_channel';
subscribe('db.query', ({ query, table }) => console.log(table, query.toSql()));
