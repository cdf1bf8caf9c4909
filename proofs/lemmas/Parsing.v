(** The machine's tree is the one grouped tree over the repaired input. *)

From Siding Require Export Termination Soundness Completeness.

Lemma output_builds_one_tree juxt tokens numbers rpn :
  run (fires juxt) (start tokens) numbers (finish rpn) ->
  exists t, build rpn [] = Some [t] /\ well_formed t /\ rpn_of t = rpn.
Proof.
  intros (t & Ht & Hsome & -> & _)%run_sound. exists t.
  repeat split; [now apply build_rpn_of | now apply grouped_well_formed].
Qed.

Lemma parses_iff juxt tokens t :
  parses juxt tokens t <-> grouped t /\ in_order t = repair juxt tokens.
Proof.
  split.
  - intros (numbers & rpn & (u & Hu & Hsome & -> & Horder)%run_sound & Hbuild).
    rewrite build_rpn_of in Hbuild by assumption. now injection Hbuild as <-.
  - intros [Ht Horder]. destruct (finishes juxt tokens) as (numbers & rpn & Hrun).
    exists numbers, rpn. split; [assumption|].
    apply run_sound in Hrun as (u & Hu & Hsome & -> & Horder').
    rewrite (grouped_unique t u); auto using build_rpn_of; [|congruence].
    intros ->. now apply (repair_not_empty juxt tokens).
Qed.

Lemma parses_unique juxt tokens t u : parses juxt tokens t -> parses juxt tokens u -> t = u.
Proof.
  intros (? & ? & Hrun & Ht) (? & ? & Hrun' & Hu).
  destruct (machine_run_unique _ _ _ _ _ _ Hrun Hrun'). congruence.
Qed.

Lemma parses_exactly_one juxt tokens : exists! t, parses juxt tokens t.
Proof.
  destruct (finishes juxt tokens) as (numbers & rpn & (t & Ht & _ & _ & Horder)%run_sound).
  assert (parses juxt tokens t) by now apply parses_iff.
  exists t. split; eauto using parses_unique.
Qed.

Lemma parses_in_order juxt tokens t :
  parses juxt tokens t ->
  in_order t = repair juxt tokens /\
  (forallb from_caller tokens = true -> filter from_caller (in_order t) = tokens).
Proof. intros [_ ->]%parses_iff. split; [reflexivity | apply repair_keeps_input]. Qed.
