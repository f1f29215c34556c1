<!-- Only type-checked. -->
<script setup lang="ts"></script>

<template>
  <!-- @vue-expect-error There is no such problem. -->
  <spider-gather problem="sorting" />
  <!-- @vue-expect-error An instance has legs. -->
  <spider-gather :instance="{ problem: 'clustering', r: 2 }" />
  <!-- @vue-expect-error A result has no such field. -->
  <spider-gather @solve="(event) => event.detail.nothing" />
  <spider-gather @score="$event.detail.score.toFixed()" @error="$event.detail.message.trim()" />
</template>
