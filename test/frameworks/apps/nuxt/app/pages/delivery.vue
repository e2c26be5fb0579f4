<script setup>
const { data } = await useFetch('/api/delivery');
</script>

<template>
  <main><time>{{ data.day }}</time></main>
</template>
