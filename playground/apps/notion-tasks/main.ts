// Reads the open tasks of a data source, and closes each.
import { APIErrorCode, Client, collectPaginatedAPI, isNotionClientError, LogLevel } from '@notionhq/client';
import { mockFetch } from '../mock-fetch';

const task = (id, title) => ({ object: 'page', id, properties: { Name: { title: [{ plain_text: title }] } } });
const fetch = mockFetch((route, body) => {
  if (route.startsWith('PATCH')) return { object: 'page', id: 'updated' };
  if (route.startsWith('GET')) return Response.json({ code: 'object_not_found', message: 'No such page' }, { status: 404 });
  return body.includes('start_cursor') ? { results: [task('p2', 'Ship')], next_cursor: null } : { results: [task('p1', 'Write')], next_cursor: 'c2' };
});
const notion = new Client({ auth: 'made-up', baseUrl: 'http://127.0.0.1', fetch, logLevel: LogLevel.ERROR });

const open = await collectPaginatedAPI(notion.dataSources.query, { data_source_id: 'tasks', filter: { property: 'Done', checkbox: { equals: false } } });
for (const page of open) {
  const updated = await notion.pages.update({ page_id: page.id, properties: { Done: { checkbox: true } } });
  console.log(page.properties.Name.title[0].plain_text, updated.id);
}
await notion.pages.retrieve({ page_id: 'gone' }).catch((error) => console.log(isNotionClientError(error), error.code === APIErrorCode.ObjectNotFound));
console.log('DONE');
