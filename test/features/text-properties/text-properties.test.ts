import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

/** Defines the type "t", and Spans(), which gives the line, column and length of each property. */
const SETUP =
  "call prop_type_add('t', {}) | let Spans = {-> map(prop_list(1, #{end_lnum: -1}), {_, p -> [p.lnum, p.col, p.length]})}";

test('a property stays with its text, and grows with what is typed inside it', () => {
  const vim = open('one two three');
  vim.ex(SETUP);
  vim.ex('call prop_add(1, 5, #{type: "t", length: 3})');
  vim.keys('ixx<Esc>');
  expect(vim.echo('Spans()')).toBe('[[1, 7, 3]]');
  vim.keys('fwix<Esc>');
  expect(vim.echo('Spans()')).toBe('[[1, 7, 4]]');
});

test('a split divides a property, and a join carries it along', () => {
  const vim = open('one two\nthree');
  vim.ex(SETUP);
  vim.ex('call prop_add(2, 2, #{type: "t", length: 3})');
  vim.keys('J');
  expect(vim.echo('Spans()')).toBe('[[1, 10, 3]]');
  vim.keys('fri<CR><Esc>');
  expect(vim.echo('Spans()')).toBe('[[1, 10, 1], [2, 1, 2]]');
});

test('a property goes with its line, and undo brings it back', () => {
  const vim = open('one\ntwo');
  vim.ex(SETUP);
  vim.ex('call prop_add(2, 1, #{type: "t", length: 3})');
  vim.keys('jdd');
  expect(vim.echo('Spans()')).toBe('[]');
  vim.keys('u');
  expect(vim.echo('Spans()')).toBe('[[2, 1, 3]]');
});

test('"end_incl" takes in what is typed at the end', () => {
  const vim = open('ab');
  vim.ex(SETUP);
  vim.ex("call prop_type_change('t', #{end_incl: 1}) | call prop_add(1, 1, #{type: 't', length: 2})");
  vim.keys('Acd<Esc>');
  expect(vim.echo('Spans()')).toBe('[[1, 1, 4]]');
});

test('properties are found and removed by id', () => {
  const vim = open('one\ntwo');
  vim.ex(SETUP);
  vim.ex("call prop_add(1, 1, #{type: 't', id: 7}) | call prop_add(2, 2, #{type: 't', id: 8})");
  expect(vim.echo('prop_find(#{id: 8}).lnum')).toBe('2');
  expect(vim.echo('[prop_remove(#{id: 7}), Spans()]')).toBe('[1, [[2, 2, 0]]]');
});

test('a property needs a known type and a place in the text', () => {
  const vim = open('one');
  vim.ex(SETUP);
  expect(vim.ex("call prop_add(1, 1, #{type: 'nope'})")).toMatch(/^E971:/);
  expect(vim.ex("call prop_add(9, 1, #{type: 't'})")).toMatch(/^E966:/);
  expect(vim.ex("call prop_add(1, 9, #{type: 't'})")).toMatch(/^E964:/);
  expect(vim.ex("call prop_type_add('t', {})")).toMatch(/^E969:/);
});
