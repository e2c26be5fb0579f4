<script>
  const { data } = $props();
</script>

<main><time>{data.day}</time></main>
