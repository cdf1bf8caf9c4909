(** Extracts the models to model.ml. Numbers stay Coq's own, so no arithmetic is taken on trust. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Siding Require Import Step Resolver Printer.

Extraction "model.ml" step start left_edge right_edge
  resolve tokens_in lexemes_in
  print group leaf rpn_of.
