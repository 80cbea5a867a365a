<script setup lang="ts">
import { RouterLink, RouterView, useRoute } from 'vue-router';
import ConfirmHost from './components/ConfirmHost.vue';
import ToastHost from './components/ToastHost.vue';
import icon from './icon.svg';
import { SCREENS } from './router.ts';
import { useThemeStore } from './stores/theme.ts';

const theme = useThemeStore();
const route = useRoute();
</script>

<template>
  <header class="bar">
    <span class="brand"><img :src="icon" alt="" width="20" height="20" />Spandesk</span>
    <nav aria-label="Screens">
      <RouterLink
        v-for="screen in SCREENS"
        :key="screen.path"
        :to="screen.path"
        :class="{ current: route.path.startsWith(screen.path) }"
      >
        {{ screen.title }}
      </RouterLink>
    </nav>
    <button class="quiet" @click="theme.toggle">{{ theme.dark ? 'Light theme' : 'Dark theme' }}</button>
  </header>
  <main><RouterView /></main>
  <ToastHost />
  <ConfirmHost />
</template>

<style scoped>
.bar {
  display: flex;
  align-items: center;
  gap: 24px;
  height: 42px;
  padding: 0 14px;
  background: var(--panel);
  border-bottom: 1px solid var(--line);
}
.brand {
  display: flex;
  align-items: center;
  gap: 8px;
  font-weight: 650;
  font-size: 14px;
}
nav {
  display: flex;
  flex: 1;
  height: 100%;
}
nav a {
  display: flex;
  align-items: center;
  padding: 0 14px;
  color: var(--muted);
  font-weight: 550;
  text-decoration: none;
  border-block: 2px solid transparent;
  outline-offset: -3px;
}
nav a:hover,
nav a.current {
  color: var(--text);
}
nav a.current {
  border-bottom-color: var(--accent);
}
main {
  height: calc(100vh - 42px);
  overflow: auto;
}
</style>
