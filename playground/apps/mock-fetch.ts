/** A `fetch` that logs each request and answers it with `answer(route, body)`: a Response, or data to send as JSON. */
export const mockFetch =
  (answer: (route: string, body: string) => unknown) => async (input: RequestInfo | URL, init?: RequestInit) => {
    const request = new Request(input, init);
    const { pathname, search } = new URL(request.url);
    const body = await request.text();
    console.log('>', request.method, pathname + search, body);
    const reply = answer(`${request.method} ${pathname}${search}`, body);
    return reply instanceof Response ? reply : Response.json(reply);
  };
