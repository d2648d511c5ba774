;; The SIMD prefilter for a few needles, after Hyperscan's Teddy: a swizzle looks up half of each of
;; 16 bytes at once, and gives the buckets of needles that allow it. `deno task build:wasm`
;; assembles it into teddy_bytes.ts.
;;
;; Memory, as teddy.ts fills it:
;;       0  the piece: 16 KiB of positions, the needles' overhang, and room for loads to overrun
;;   20480  the fingerprint: eight tables of 32 bytes, then at 20736 the offsets, best first
;;   24576  the candidates, as u16: at most one for every fourth position
;;   32768  the blocks of 32 positions that are still in the running, as 48 bytes each: the buckets
;;          that each position allows, the block's address, and a bit for each position that passed
;;
;; Each filter is a pass of its own with no branch on the text, since a mispredicted one costs as much
;; as filtering a block. See "MultiFinder: replace five words in a string of 1 MB".
;;
;; Bytes past the piece are stale. They can add candidates, but cannot hide a match.
(module
  (memory (export "memory") 1 1)

  ;; Tests the low halves at four offsets. They tell letters apart, whatever the case. Lists the
  ;; blocks that pass, and returns the list's length in bytes.
  (func $firstFilter (param $positions i32) (result i32)
    (local $block i32) (local $kept i32)
    (local $offset1 i32) (local $offset2 i32) (local $offset3 i32) (local $offset4 i32)
    (local $at1 i32) (local $at2 i32) (local $at3 i32) (local $at4 i32)
    (local $table1 v128) (local $table2 v128) (local $table3 v128) (local $table4 v128)
    (local $half v128) (local $a v128) (local $b v128)

    (local.set $half (i8x16.splat (i32.const 15)))
    (local.set $offset1 (i32.load8_u (i32.const 20736)))
    (local.set $offset2 (i32.load8_u (i32.const 20737)))
    (local.set $offset3 (i32.load8_u (i32.const 20738)))
    (local.set $offset4 (i32.load8_u (i32.const 20739)))
    (local.set $table1 (v128.load offset=20480 (i32.shl (local.get $offset1) (i32.const 5))))
    (local.set $table2 (v128.load offset=20480 (i32.shl (local.get $offset2) (i32.const 5))))
    (local.set $table3 (v128.load offset=20480 (i32.shl (local.get $offset3) (i32.const 5))))
    (local.set $table4 (v128.load offset=20480 (i32.shl (local.get $offset4) (i32.const 5))))

    (loop $blocks
      (local.set $at1 (i32.add (local.get $block) (local.get $offset1)))
      (local.set $at2 (i32.add (local.get $block) (local.get $offset2)))
      (local.set $at3 (i32.add (local.get $block) (local.get $offset3)))
      (local.set $at4 (i32.add (local.get $block) (local.get $offset4)))
      (local.set $a (v128.and
        (v128.and
          (i8x16.swizzle (local.get $table1)
            (v128.and (local.get $half) (v128.load (local.get $at1))))
          (i8x16.swizzle (local.get $table2)
            (v128.and (local.get $half) (v128.load (local.get $at2)))))
        (v128.and
          (i8x16.swizzle (local.get $table3)
            (v128.and (local.get $half) (v128.load (local.get $at3))))
          (i8x16.swizzle (local.get $table4)
            (v128.and (local.get $half) (v128.load (local.get $at4)))))))
      (local.set $b (v128.and
        (v128.and
          (i8x16.swizzle (local.get $table1)
            (v128.and (local.get $half) (v128.load offset=16 (local.get $at1))))
          (i8x16.swizzle (local.get $table2)
            (v128.and (local.get $half) (v128.load offset=16 (local.get $at2)))))
        (v128.and
          (i8x16.swizzle (local.get $table3)
            (v128.and (local.get $half) (v128.load offset=16 (local.get $at3))))
          (i8x16.swizzle (local.get $table4)
            (v128.and (local.get $half) (v128.load offset=16 (local.get $at4)))))))
      (v128.store offset=32768 (local.get $kept) (local.get $a))
      (v128.store offset=32784 (local.get $kept) (local.get $b))
      (i32.store offset=32800 (local.get $kept) (local.get $block))
      (local.set $kept (i32.add (local.get $kept)
        (i32.mul (i32.const 48) (v128.any_true (v128.or (local.get $a) (local.get $b))))))
      (local.set $block (i32.add (local.get $block) (i32.const 32)))
      (br_if $blocks (i32.lt_u (local.get $block) (local.get $positions))))
    (local.get $kept))

  ;; Tests the high halves there, and the low halves at the other four offsets. Shortens the list to
  ;; the blocks that pass, and returns its length.
  (func $secondFilter (param $length i32) (result i32)
    (local $item i32) (local $kept i32) (local $block i32) (local $probe i32) (local $passed i32)
    (local $at1 i32) (local $at2 i32)
    (local $half v128) (local $lows v128) (local $highs v128) (local $a v128) (local $b v128)

    (local.set $half (i8x16.splat (i32.const 15)))
    (loop $blocks
      (if (i32.eq (local.get $item) (local.get $length)) (then (return (local.get $kept))))
      (local.set $a (v128.load offset=32768 (local.get $item)))
      (local.set $b (v128.load offset=32784 (local.get $item)))
      (local.set $block (i32.load offset=32800 (local.get $item)))
      (local.set $probe (i32.const 4))
      (loop $probes
        (local.set $probe (i32.sub (local.get $probe) (i32.const 1)))
        (local.set $at1 (i32.load8_u offset=20740 (local.get $probe)))
        (local.set $at2 (i32.load8_u offset=20736 (local.get $probe)))
        (local.set $lows (v128.load offset=20480 (i32.shl (local.get $at1) (i32.const 5))))
        (local.set $highs (v128.load offset=20496 (i32.shl (local.get $at2) (i32.const 5))))
        (local.set $at1 (i32.add (local.get $block) (local.get $at1)))
        (local.set $at2 (i32.add (local.get $block) (local.get $at2)))
        (local.set $a (v128.and (local.get $a) (v128.and
          (i8x16.swizzle (local.get $lows)
            (v128.and (local.get $half) (v128.load (local.get $at1))))
          (i8x16.swizzle (local.get $highs) (v128.and (local.get $half)
            (i16x8.shr_u (v128.load (local.get $at2)) (i32.const 4)))))))
        (local.set $b (v128.and (local.get $b) (v128.and
          (i8x16.swizzle (local.get $lows)
            (v128.and (local.get $half) (v128.load offset=16 (local.get $at1))))
          (i8x16.swizzle (local.get $highs) (v128.and (local.get $half)
            (i16x8.shr_u (v128.load offset=16 (local.get $at2)) (i32.const 4)))))))
        (br_if $probes (local.get $probe)))
      (local.set $passed (i32.or
        (i8x16.bitmask (i8x16.ne (local.get $a) (v128.const i64x2 0 0)))
        (i32.shl
          (i8x16.bitmask (i8x16.ne (local.get $b) (v128.const i64x2 0 0)))
          (i32.const 16))))
      (i32.store offset=32800 (local.get $kept) (local.get $block))
      (i32.store offset=32804 (local.get $kept) (local.get $passed))
      (local.set $kept (i32.add (local.get $kept)
        (i32.mul (i32.const 48) (i32.ne (local.get $passed) (i32.const 0)))))
      (local.set $item (i32.add (local.get $item) (i32.const 48)))
      (br $blocks))
    (unreachable))

  ;; Lists the candidates among the first $positions positions, and returns how many there are.
  ;; Returns -1 once there are more than $most.
  (func (export "scan") (param $positions i32) (param $most i32) (result i32)
    (local $length i32) (local $item i32) (local $passed i32) (local $at i32) (local $count i32)

    (local.set $length (call $secondFilter (call $firstFilter (local.get $positions))))
    (block $done
      (loop $blocks
        (br_if $done (i32.eq (local.get $item) (local.get $length)))
        (local.set $passed (i32.load offset=32804 (local.get $item)))
        (loop $candidates
          (local.set $at
            (i32.add (i32.load offset=32800 (local.get $item)) (i32.ctz (local.get $passed))))
          (br_if $done (i32.ge_u (local.get $at) (local.get $positions)))
          (if (i32.eq (local.get $count) (local.get $most)) (then (return (i32.const -1))))
          (i32.store16 offset=24576 (i32.shl (local.get $count) (i32.const 1)) (local.get $at))
          (local.set $count (i32.add (local.get $count) (i32.const 1)))
          (local.set $passed
            (i32.and (local.get $passed) (i32.sub (local.get $passed) (i32.const 1))))
          (br_if $candidates (local.get $passed)))
        (local.set $item (i32.add (local.get $item) (i32.const 48)))
        (br $blocks)))
    (local.get $count)))
