import { useEffect, useState } from 'react';
import { listBooks, markRead, type Book } from './api';
import { dueDate, printingCost } from './format';

function Row({ book, start, onChange }: { book: Book; start: string; onChange: () => void }) {
  return (
    <li onClick={() => markRead(book).then(onChange)}>
      {book.title}: {book.read ? 'read' : `due ${dueDate(start, book.pages)}`}, {printingCost(book.pages)} to print
    </li>
  );
}

export function Shelf({ start }: { start: string }) {
  const [books, setBooks] = useState<Book[]>([]);
  const [problem, setProblem] = useState<Error>();
  const reload = () => void listBooks().then(setBooks, setProblem);
  useEffect(reload, []);
  if (problem) return <p role="alert">{problem.message}</p>;
  return (
    <ul>
      {books.map((book) => (
        <Row key={book.id} book={book} start={start} onChange={reload} />
      ))}
    </ul>
  );
}
