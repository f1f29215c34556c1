<script setup lang="ts">
import { ref } from "vue";
import { START } from "./start";

const instance = ref(START);
</script>

<template>
  <p><output>{{ JSON.stringify(instance.legs[0].users) }}</output> <button @click="instance = START">Reset</button></p>
  <spider-gather :instance.prop="instance" @change="instance = $event.detail" />
</template>
