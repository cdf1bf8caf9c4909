(** The chain from a tree to bytes and back. *)

From Siding Require Export Lexing Reparsing Grammars.

Lemma walk_stays_in_rows a t : forall state r,
  walk a (row_of a state) t = Some r -> accepts r <> None -> In r (rows a).
Proof.
  induction t as [|b t IH]; intros state r; simpl.
  - intros [= <-]. unfold row_of.
    now destruct (nth_in_or_default state (rows a) (Row None [])) as [| ->].
  - unfold move. destruct nth_error; [destruct nth|]; simpl; eauto; easy.
Qed.

Lemma lexemes_can_be_spaced a words : a_space_ends_each_lexeme a = true ->
  Forall (fun w => is_lexeme a w = true) words -> can_be_spaced a words = true.
Proof.
  intros Hends. induction 1 as [|last [|next rest] Hlast _ IH]; [easy | simpl; now rewrite Hlast|].
  apply andb_true_iff. split; [|exact IH]. rewrite Hlast. unfold a_space_parts.
  destruct (lexeme_inv _ _ Hlast) as (r & Hr & Haccepts & _). rewrite Hr.
  apply walk_stays_in_rows in Hr; [|intuition congruence].
  apply (proj1 (forallb_forall _ _) Hends) in Hr. unfold survives in *. simpl in *.
  destruct Haccepts as [E|E]; rewrite E in Hr; now destruct move.
Qed.

Lemma spelled_spec g l : is_spelled g l = true ->
  is_lexeme (automaton_of g) (text_of l) = true /\ lexeme_of g (text_of l) = l.
Proof. unfold is_spelled, is_lexeme, lexeme_of. now destruct l, kind_of as [[]|]. Qed.

Lemma text_round_trip g e layout : is_plain_grammar g = true -> is_tree_of g e = true ->
  let u := bracketed (table_of g) e in
  reads_as g (printed g layout e) u /\ without_groups u = without_groups e.
Proof.
  intros [Hspaces Hplain]%andb_true_iff [[Hpresent Hfollows]%andb_true_iff Hatoms]%andb_true_iff u.
  split; [|apply without_bracketed].
  assert (Hspelled : forall l, In l (lexemes_of u) -> is_spelled g l = true).
  { intros [name|w] Hin.
    - apply bracketed_atoms in Hin. exact (proj1 (forallb_forall _ _) Hatoms _ Hin).
    - apply (bracketed_settled _ _ Hplain), (settled_words _ _ Hplain) in Hfollows.
      exact (proj1 (Forall_forall _ _) Hfollows _ Hin). }
  unfold reads_as, printed. fold u. rewrite spaced_lex_back, map_map.
  - rewrite (map_ext_in _ (fun l => l)), map_id; [eapply bracketed_parses; eassumption|].
    now intros l ?%Hspelled%spelled_spec.
  - apply (lexemes_can_be_spaced _ _ Hspaces), Forall_map, Forall_forall.
    now intros l ?%Hspelled%spelled_spec.
Qed.
