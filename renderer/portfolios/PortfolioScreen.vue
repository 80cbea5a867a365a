<template>
  <h1>Portfolio</h1>
</template>
