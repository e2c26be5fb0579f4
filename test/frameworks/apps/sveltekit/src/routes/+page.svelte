<script>
  import { onMount } from 'svelte';
  import { Basket } from '../../../shop/basket.ts';

  let count = $state(1);
  let isReady = $state(false);
  onMount(() => (isReady = true));
</script>

<output>{new Basket(count).total()}</output>
<button disabled={!isReady} onclick={() => count++}>Add</button>
<a href="/delivery">Delivery</a>
