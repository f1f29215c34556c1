<script setup lang="ts">
import { ref } from "vue";
import { START } from "./start";

const value = ref<number | null>();
</script>

<template>
  <output>{{ value }}</output>
  <spider-gather :instance="START" :present="false" :readonly="false" @solve="value = $event.detail.value" />
</template>
