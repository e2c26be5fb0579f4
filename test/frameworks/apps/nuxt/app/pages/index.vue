<script setup>
import { Basket } from '../../../shop/basket.ts';

const count = ref(1);
const isReady = ref(false);
onMounted(() => (isReady.value = true));
const total = computed(() => new Basket(count.value).total());
</script>

<template>
  <main>
    <output>{{ total }}</output>
    <button :disabled="!isReady" @click="count++">Add</button>
    <NuxtLink to="/delivery">Delivery</NuxtLink>
  </main>
</template>
