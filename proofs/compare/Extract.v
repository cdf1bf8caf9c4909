(** Extracts the models to model.ml. Numbers stay Coq's own, so no arithmetic is taken on trust. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Siding Require Import Step Printer Expected Faults Grammars.

Extraction "model.ml" step start left_edge right_edge
  resolve tokens_in lexemes_in expected repairs
  print group leaf rpn_of
  lex would_merge is_lexeme
  printed atom is_tree_of is_plain_grammar.
