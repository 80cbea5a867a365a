<template>
  <h1>Chains</h1>
</template>
