import { DateTime } from 'luxon';
import { useState } from 'react';

interface Task {
  title: string;
  due: DateTime;
}

const stored: { title: string; due: string }[] = JSON.parse(
  '[{"title":"Rent","due":"2024-03-01"},{"title":"Dentist","due":"2024-03-12"}]',
);

function Day({ day, tasks }: { day: DateTime; tasks: Task[] }) {
  const titles = tasks.filter(({ due }) => due.hasSame(day, 'day')).map(({ title }) => title);
  return <li>{[day.toFormat('ccc d'), ...titles].join(' ')}</li>;
}

/** Its dates live in React's state and props, so they mix with all that React handles. */
export function Planner() {
  const [monday, setMonday] = useState(() => DateTime.fromISO('2024-02-28').startOf('week'));
  const [tasks, setTasks] = useState<Task[]>(() => stored.map(({ title, due }) => ({ title, due: DateTime.fromISO(due) })));
  const days = Array.from({ length: 7 }, (_, index) => monday.plus({ days: index }));
  return (
    <main>
      <h1>Week {monday.weekNumber}</h1>
      <ul>
        {days.map((day) => (
          <Day key={day.toISODate()} day={day} tasks={tasks} />
        ))}
      </ul>
      <button id="next" onClick={() => setMonday(monday.plus({ weeks: 1 }))}>
        Next week
      </button>
      <button id="add" onClick={() => setTasks([...tasks, { title: 'Review', due: monday.endOf('week') }])}>
        Add a review
      </button>
    </main>
  );
}
