(** The resolver's shadow is the machine's stack, though it changes edges after the fact. *)

From Siding Require Export Reopening Resolving.

(** The id of [t] is one of the first [count]. *)
Definition among_first (count : nat) (t : token) : Prop :=
  exists id, id < count /\ origin_of t = Input (N.of_nat id).

Lemma among_first_more count t : among_first count t -> among_first (S count) t.
Proof. intros (id & ? & ?). exists id. auto. Qed.

Lemma token_at_is_next older j s :
  among_first (S (length older)) (token_at older j s) /\
  forall count, count <= length older -> ~ among_first count (token_at older j s).
Proof. split; [now exists (length older); auto | intros count ? (id & ? & [=]); lia]. Qed.

Lemma tokens_among_first log t : In t (tokens_in log) -> among_first (length log) t.
Proof.
  induction log as [|[] older IH]; simpl; auto using among_first_more; [easy|].
  intros [|[<-|[]]]%in_app_or; [auto using among_first_more | apply token_at_is_next].
Qed.

Section Shadowing.
  Variable table : table.
  Notation juxt := (juxtaposition_of table).

  (** ** One token *)

  (** From [s], with no draining, the machine comes to this mode, these last parts on its stack,
      and this input. *)
  Definition comes_to (s : state) (m : mode) (parts : list token) (rest : list token) : Prop :=
    exists numbers out ops,
      run (fires juxt) s numbers (State m out ops rest) /\ ~ In 8 numbers /\
      map last_part ops = parts.

  Lemma comes_by n m out ops t ahead next m' parts rest :
    fires juxt n (State m out ops (t :: ahead)) next -> comes_to next m' parts rest ->
    comes_to (State m out ops (t :: ahead)) m' parts rest.
  Proof.
    intros H (numbers & out' & ops' & ? & ? & ?). exists (n :: numbers), out', ops'.
    repeat split; eauto using run. intros [->|]; [inversion H | contradiction].
  Qed.

  Lemma comes_at_once m out ops parts rest :
    map last_part ops = parts -> comes_to (State m out ops rest) m parts rest.
  Proof. exists [], out, ops. auto using run_nil. Qed.

  Lemma comes_on s m parts rest m' parts' rest' :
    comes_to s m parts rest ->
    (forall out ops, map last_part ops = parts ->
       comes_to (State m out ops rest) m' parts' rest') ->
    comes_to s m' parts' rest'.
  Proof.
    intros (first & out & ops & Hrun & Hdrain & Hops) H.
    destruct (H out ops Hops) as (second & out' & ops' & ? & ? & ?).
    exists (first ++ second), out', ops'. rewrite in_app_iff. split; [eauto using run_app | tauto].
  Qed.

  Lemma pop_length j log : length (pop_up_to table j log) = length log.
  Proof.
    induction log as [|e older IH]; [easy|]. simpl.
    destruct stacked_edge as [i|]; [destruct (is_tighter j i); [|destruct i]|]; simpl; congruence.
  Qed.

  Lemma pop_tokens j log : tokens_in (pop_up_to table j log) = tokens_in log.
  Proof.
    induction log as [|e older IH]; [easy|]. cbn [pop_up_to].
    destruct stacked_edge as [i|]; [destruct (is_tighter j i); [|destruct i]|];
      destruct e; simpl; unfold token_at;
      now rewrite ?IH, ?pop_length.
  Qed.

  Lemma stacked_spec e older :
    match stacked_edge table e with
    | Some i => exists t, stacked table e older = [t] /\ right_of t = Some i
    | None => stacked table e older = []
    end.
  Proof. destruct e as [|? ? s []|[]]; simpl; eauto. destruct (right_at s) eqn:?; eauto. Qed.

  Lemma stacked_pop e older : stacked table (pop e) older = [].
  Proof. now destruct e. Qed.

  Definition pushed (t : token) (parts : list token) := if right_of t then t :: parts else parts.

  Lemma takes_operator o j right rest log : forall out ops,
    let t := Token o (Some j) right in
    map last_part ops = shadow table log ->
    comes_to (InS out ops (t :: rest)) (mode_after t)
             (pushed t (shadow table (pop_up_to table j log))) rest.
  Proof.
    induction log as [|e older IH]; intros out ops t; subst t; cbn [shadow pop_up_to].
    { intros ->%map_eq_nil.
      destruct right; (eapply comes_by; [constructor | now apply comes_at_once]). }
    generalize (stacked_spec e older), (stacked_spec e (pop_up_to table j older)).
    destruct (stacked_edge table e) as [i|]; cbn [shadow]; [|intros -> ->; apply IH].
    intros (top & Htop & Hi) _. rewrite Htop. intros (x & below & -> & <- & Hbelow)%map_eq_cons.
    rewrite <- right_edge_last in Hi. fold (@app token) in Hbelow.
    destruct (is_tighter_spec j i) as [|Hloose]; cbn [shadow]; rewrite ?Htop, ?stacked_pop.
    - destruct right; (eapply comes_by; [|apply comes_at_once]);
        [eapply push_infix | | eapply emit_suffix |]; eauto; cbn; now rewrite Hbelow.
    - destruct i as [level|].
      + destruct (proj2 (pops_iff (Finite level) j)) as [|[<- ?]]; [easy | |];
          (eapply comes_by; [|apply IH, Hbelow]); [eapply pop_tighter | apply pop_tie]; eauto.
      + destruct j; [now destruct Hloose|]. eapply comes_by; [now apply join|].
        destruct right; apply comes_at_once; cbn; now rewrite Hbelow.
  Qed.

  Definition mode_in (log : list entry) := if is_after_operand log then InSuffix else InExpression.

  Lemma takes_token o left right rest log out ops :
    let t := Token o left right in
    map last_part ops = shadow table log ->
    comes_to (State (mode_in log) out ops (t :: rest)) (mode_after t)
             (pushed t (shadow table (make_way table left log))) rest.
  Proof.
    assert (Hoperand : forall out ops parts, map last_part ops = parts ->
      let t := Token o None right in
      comes_to (InE out ops (t :: rest)) (mode_after t) (pushed t parts) rest).
    { intros ? ? ? <-. destruct right; (eapply comes_by; [constructor | now apply comes_at_once]). }
    intros t Hops. subst t. unfold mode_in, make_way. destruct left as [j|], (is_after_operand log).
    - now apply takes_operator.
    - eapply comes_by; [constructor|]. eapply comes_by; [apply emit_atom|].
      now apply takes_operator.
    - destruct right; (eapply comes_by; [constructor|]);
        (eapply comes_on; [apply takes_operator, Hops | intros ? ?; apply Hoperand]).
    - now apply Hoperand.
  Qed.

  (** ** A whole log *)

  Definition is_shadowed (log : list entry) : Prop := forall rest,
    (forall t, In t rest -> ~ among_first (length log) t) ->
    comes_to (start (tokens_in log ++ rest)) (mode_in log) (shadow table log) rest.

  Lemma make_way_grows left log :
    tokens_in (make_way table left log) = tokens_in log /\
    length log <= length (make_way table left log).
  Proof.
    destruct left; simpl; [|destruct is_after_operand; simpl];
      rewrite ?pop_tokens, ?pop_length; auto.
  Qed.

  Lemma place_shadowed from left s log :
    is_shadowed log -> is_shadowed (place table from left s log).
  Proof.
    intros H rest Hfresh. destruct (make_way_grows left log) as [Htokens Hlength].
    unfold place in *. cbn [tokens_in]. rewrite Htokens, <- app_assoc. eapply comes_on; [apply H|].
    - intros t [<-|Hin]; [now apply token_at_is_next|]. intros (id & ? & ?).
      apply (Hfresh t Hin). exists id. simpl. split; [lia | assumption].
    - intros out ops Hops. apply (takes_token (Input (N.of_nat (length (make_way table left log))))
                                              left (right_at s) rest _ out) in Hops.
      revert Hops. unfold mode_in at 3, mode_after, pushed. simpl. unfold token_at.
      now destruct (right_at s).
  Qed.

  Lemma reopens_one_token log log' : reopens log log' ->
    length log' = length log /\ mode_in log' = mode_in log /\
    exists t before after above below,
      right_of t <> None /\ among_first (length log) t /\ ~ In t (before ++ after) /\
      tokens_in log = before ++ t :: after /\ tokens_in log' = before ++ with_hole t :: after /\
      shadow table log = above ++ t :: below /\ shadow table log' = above ++ with_hole t :: below.
  Proof.
    unfold mode_in.
    induction 1 as [from j s i s' older Hs Hs'|e older older' _ (Hlength & Hmode & IH)].
    - simpl. rewrite Hs, Hs'. repeat split.
      exists (token_at older j s), (tokens_in older), [], [], (shadow table older).
      replace (token_at older j s') with (with_hole (token_at older j s))
        by (unfold token_at; now rewrite Hs').
      repeat split; [simpl; congruence | apply token_at_is_next|].
      rewrite app_nil_r. intros H%tokens_among_first. revert H. now apply token_at_is_next.
    - split; [simpl; congruence|]. split; [now destruct e|].
      destruct IH as (t & before & after & above & below & ? & Hid & Honce & Ht & Ht' & Hs & Hs').
      exists t, before,
             (after ++ match e with Placed _ j s _ => [token_at older j s] | _ => [] end),
             (stacked table e older ++ above), below.
      split; [assumption|]. split; [now apply among_first_more|]. split.
      { rewrite app_assoc. intros [|Hin]%in_app_or; [contradiction|].
        destruct e; try easy. destruct Hin as [<-|[]]. revert Hid. now apply token_at_is_next. }
      simpl. unfold stacked, token_at. rewrite Ht, Ht', Hs, Hs', Hlength, <- !app_assoc.
      destruct e; rewrite ?app_nil_r, <- ?app_assoc; auto.
  Qed.

  Lemma reopens_shadowed log log' : reopens log log' -> is_shadowed log -> is_shadowed log'.
  Proof.
    intros (Hlength & Hmode & t & before & after & above & below & Hright & Hid & Honce & Ht & Ht' &
            Hs & Hs')%reopens_one_token H rest.
    rewrite Hlength, Hmode, Ht', Hs'. intros Hfresh.
    specialize (H rest Hfresh). rewrite Ht, Hs in H.
    destruct (right_of t) as [[level|]|] eqn:Hlevel; [| |contradiction].
    2: { destruct t. simpl in Hlevel. now subst. }
    destruct H as (numbers & out & ops & Hrun & ? & Hops).
    apply map_eq_app in Hops as (upper & ? & -> & <- & (x & lower & -> & Hx & <-)%map_eq_cons).
    exists numbers, out, (upper ++ ending_in_hole x :: lower). split; [|split; [assumption|]].
    - rewrite <- app_assoc in *. apply (reopening juxt t level); try assumption.
      + destruct Hid as (id & _ & Horigin). unfold from_caller. now rewrite Horigin.
      + rewrite app_assoc. intros [|Hin]%in_app_or; [contradiction | now apply (Hfresh t)].
    - rewrite map_app, <- Hx. now destruct x.
  Qed.

  Lemma made_shadowed log : made table log -> is_shadowed log.
  Proof.
    induction 1 as [|l log _ IH| |]; eauto using place_shadowed, reopens_shadowed;
      intros rest Hfresh.
    - now apply comes_at_once.
    - apply IH. intros t Hin Hid%among_first_more. now apply (Hfresh t).
  Qed.

  Lemma shadow_is_stack lexemes :
    let log := read table lexemes [] in
    exists numbers m out ops,
      run (fires juxt) (start (tokens_in log)) numbers (State m out ops []) /\ ~ In 8 numbers /\
      map last_part ops = shadow table log.
  Proof.
    destruct (read_made table lexemes [] (made_empty _)) as [H%made_shadowed _].
    destruct (H []) as (numbers & out & ops & Hrun); [easy|]. rewrite app_nil_r in Hrun.
    now exists numbers, (mode_in (read table lexemes [])), out, ops.
  Qed.
End Shadowing.
