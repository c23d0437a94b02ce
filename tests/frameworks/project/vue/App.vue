<script setup lang="ts">
import "realqe/element";
import { ref } from "vue";
import { namedSolver } from "../solvers";

const formula = ref<string | undefined>("y > x^2");
const solver = ref(namedSolver("first"));
const drawn = ref("");
</script>

<template>
  <qe-plot :formula="formula" :solver="solver" vertices @qe-region="drawn = $event.detail.formula.text" />
  <output>{{ drawn }}</output>
  <button type="button" @click="solver = namedSolver('second')">Other solver</button>
  <button type="button" @click="formula = undefined">No formula</button>
  <template v-if="false">
    <!-- @vue-expect-error -->
    <qe-plot :solver="1" />
    <!-- @vue-expect-error -->
    <qe-plot @qe-region="$event.detail.nothing" />
    <!-- @vue-expect-error -->
    <qe-layer :formula="1" />
  </template>
</template>
