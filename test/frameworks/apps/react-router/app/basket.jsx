import { useEffect, useState } from 'react';
import { Link } from 'react-router';
import { Basket } from '../../shop/basket.ts';

export default function BasketPage() {
  const [count, setCount] = useState(1);
  const [isReady, setReady] = useState(false);
  useEffect(() => setReady(true), []);
  return (
    <main>
      <output>{new Basket(count).total()}</output>
      <button disabled={!isReady} onClick={() => setCount(count + 1)}>
        Add
      </button>
      <Link to="/delivery">Delivery</Link>
    </main>
  );
}
