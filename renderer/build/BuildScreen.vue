<template>
  <h1>Build</h1>
</template>
