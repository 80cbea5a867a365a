<script setup lang="ts">
import { ref } from 'vue';
import { RouterLink, RouterView, useRoute } from 'vue-router';
import { screenShortcut, useCommands } from './app/commands.ts';
import DataDialog from './app/DataDialog.vue';
import DropTarget from './app/DropTarget.vue';
import DueNotice from './app/DueNotice.vue';
import RunTray from './app/RunTray.vue';
import ConfirmHost from './components/ConfirmHost.vue';
import NoticeBox from './components/NoticeBox.vue';
import ToastHost from './components/ToastHost.vue';
import ForecastMaker from './outcomes/ForecastMaker.vue';
import icon from './icon.svg';
import { SCREENS } from './app/router.ts';
import { useStorageStore } from './stores/storage.ts';
import { useThemeStore } from './stores/theme.ts';

const theme = useThemeStore();
const route = useRoute();
const storage = useStorageStore();
const showData = ref(false);
const { importDrop } = useCommands();
</script>

<template>
  <header class="bar">
    <span class="brand"><img :src="icon" alt="" width="20" height="20" />Spandesk</span>
    <nav aria-label="Screens">
      <RouterLink
        v-for="(screen, index) in SCREENS"
        :key="screen.path"
        :to="screen.path"
        :class="{ current: route.path.startsWith(screen.path) }"
        :title="screenShortcut(index).label"
        :aria-keyshortcuts="screenShortcut(index).keys"
      >
        {{ screen.title }}
      </RouterLink>
    </nav>
    <RunTray />
    <div class="row tools">
      <button class="quiet" @click="showData = true">Backup</button>
      <button class="quiet" @click="theme.toggle">{{ theme.dark ? 'Light theme' : 'Dark theme' }}</button>
    </div>
  </header>
  <NoticeBox v-if="storage.outage" kind="error" class="banner">{{ storage.outage }}</NoticeBox>
  <DueNotice class="banner" />
  <main><RouterView /></main>
  <DataDialog v-if="showData" @close="showData = false" />
  <DropTarget @files="importDrop" />
  <ForecastMaker />
  <ToastHost />
  <ConfirmHost />
</template>

<style scoped>
:global(#app) {
  display: flex;
  flex-direction: column;
  height: 100vh;
}
.bar {
  display: flex;
  align-items: center;
  gap: 24px;
  flex: none;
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
.tools {
  flex: none;
}
.notice.banner {
  padding-block: 4px;
  border-radius: 0;
}
main {
  flex: 1;
  min-height: 0;
  overflow: auto;
}
</style>
