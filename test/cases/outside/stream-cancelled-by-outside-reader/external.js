export async function preview(stream) {
  const reader = stream.getReader();
  console.log((await reader.read()).value);
  await reader.cancel({ resumable: true, saveCursor: (cursor) => console.log('resume at', cursor.encode()) });
}
