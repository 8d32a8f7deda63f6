* Lights out on an 8 by 8 board.
NAME lights
ROWS
 N presses
 E c0
 E c1
 E c2
 E c3
 E c4
 E c5
 E c6
 E c7
 E c8
 E c9
 E c10
 E c11
 E c12
 E c13
 E c14
 E c15
 E c16
 E c17
 E c18
 E c19
 E c20
 E c21
 E c22
 E c23
 E c24
 E c25
 E c26
 E c27
 E c28
 E c29
 E c30
 E c31
 E c32
 E c33
 E c34
 E c35
 E c36
 E c37
 E c38
 E c39
 E c40
 E c41
 E c42
 E c43
 E c44
 E c45
 E c46
 E c47
 E c48
 E c49
 E c50
 E c51
 E c52
 E c53
 E c54
 E c55
 E c56
 E c57
 E c58
 E c59
 E c60
 E c61
 E c62
 E c63
COLUMNS
 M 'MARKER' 'INTORG'
 x0 presses 1 c0 1
 x0 c1 1 c8 1
 y0 c0 -2
 x1 presses 1 c0 1
 x1 c1 1 c2 1
 x1 c9 1
 y1 c1 -2
 x2 presses 1 c1 1
 x2 c2 1 c3 1
 x2 c10 1
 y2 c2 -2
 x3 presses 1 c2 1
 x3 c3 1 c4 1
 x3 c11 1
 y3 c3 -2
 x4 presses 1 c3 1
 x4 c4 1 c5 1
 x4 c12 1
 y4 c4 -2
 x5 presses 1 c4 1
 x5 c5 1 c6 1
 x5 c13 1
 y5 c5 -2
 x6 presses 1 c5 1
 x6 c6 1 c7 1
 x6 c14 1
 y6 c6 -2
 x7 presses 1 c6 1
 x7 c7 1 c15 1
 y7 c7 -2
 x8 presses 1 c0 1
 x8 c8 1 c9 1
 x8 c16 1
 y8 c8 -2
 x9 presses 1 c1 1
 x9 c8 1 c9 1
 x9 c10 1 c17 1
 y9 c9 -2
 x10 presses 1 c2 1
 x10 c9 1 c10 1
 x10 c11 1 c18 1
 y10 c10 -2
 x11 presses 1 c3 1
 x11 c10 1 c11 1
 x11 c12 1 c19 1
 y11 c11 -2
 x12 presses 1 c4 1
 x12 c11 1 c12 1
 x12 c13 1 c20 1
 y12 c12 -2
 x13 presses 1 c5 1
 x13 c12 1 c13 1
 x13 c14 1 c21 1
 y13 c13 -2
 x14 presses 1 c6 1
 x14 c13 1 c14 1
 x14 c15 1 c22 1
 y14 c14 -2
 x15 presses 1 c7 1
 x15 c14 1 c15 1
 x15 c23 1
 y15 c15 -2
 x16 presses 1 c8 1
 x16 c16 1 c17 1
 x16 c24 1
 y16 c16 -2
 x17 presses 1 c9 1
 x17 c16 1 c17 1
 x17 c18 1 c25 1
 y17 c17 -2
 x18 presses 1 c10 1
 x18 c17 1 c18 1
 x18 c19 1 c26 1
 y18 c18 -2
 x19 presses 1 c11 1
 x19 c18 1 c19 1
 x19 c20 1 c27 1
 y19 c19 -2
 x20 presses 1 c12 1
 x20 c19 1 c20 1
 x20 c21 1 c28 1
 y20 c20 -2
 x21 presses 1 c13 1
 x21 c20 1 c21 1
 x21 c22 1 c29 1
 y21 c21 -2
 x22 presses 1 c14 1
 x22 c21 1 c22 1
 x22 c23 1 c30 1
 y22 c22 -2
 x23 presses 1 c15 1
 x23 c22 1 c23 1
 x23 c31 1
 y23 c23 -2
 x24 presses 1 c16 1
 x24 c24 1 c25 1
 x24 c32 1
 y24 c24 -2
 x25 presses 1 c17 1
 x25 c24 1 c25 1
 x25 c26 1 c33 1
 y25 c25 -2
 x26 presses 1 c18 1
 x26 c25 1 c26 1
 x26 c27 1 c34 1
 y26 c26 -2
 x27 presses 1 c19 1
 x27 c26 1 c27 1
 x27 c28 1 c35 1
 y27 c27 -2
 x28 presses 1 c20 1
 x28 c27 1 c28 1
 x28 c29 1 c36 1
 y28 c28 -2
 x29 presses 1 c21 1
 x29 c28 1 c29 1
 x29 c30 1 c37 1
 y29 c29 -2
 x30 presses 1 c22 1
 x30 c29 1 c30 1
 x30 c31 1 c38 1
 y30 c30 -2
 x31 presses 1 c23 1
 x31 c30 1 c31 1
 x31 c39 1
 y31 c31 -2
 x32 presses 1 c24 1
 x32 c32 1 c33 1
 x32 c40 1
 y32 c32 -2
 x33 presses 1 c25 1
 x33 c32 1 c33 1
 x33 c34 1 c41 1
 y33 c33 -2
 x34 presses 1 c26 1
 x34 c33 1 c34 1
 x34 c35 1 c42 1
 y34 c34 -2
 x35 presses 1 c27 1
 x35 c34 1 c35 1
 x35 c36 1 c43 1
 y35 c35 -2
 x36 presses 1 c28 1
 x36 c35 1 c36 1
 x36 c37 1 c44 1
 y36 c36 -2
 x37 presses 1 c29 1
 x37 c36 1 c37 1
 x37 c38 1 c45 1
 y37 c37 -2
 x38 presses 1 c30 1
 x38 c37 1 c38 1
 x38 c39 1 c46 1
 y38 c38 -2
 x39 presses 1 c31 1
 x39 c38 1 c39 1
 x39 c47 1
 y39 c39 -2
 x40 presses 1 c32 1
 x40 c40 1 c41 1
 x40 c48 1
 y40 c40 -2
 x41 presses 1 c33 1
 x41 c40 1 c41 1
 x41 c42 1 c49 1
 y41 c41 -2
 x42 presses 1 c34 1
 x42 c41 1 c42 1
 x42 c43 1 c50 1
 y42 c42 -2
 x43 presses 1 c35 1
 x43 c42 1 c43 1
 x43 c44 1 c51 1
 y43 c43 -2
 x44 presses 1 c36 1
 x44 c43 1 c44 1
 x44 c45 1 c52 1
 y44 c44 -2
 x45 presses 1 c37 1
 x45 c44 1 c45 1
 x45 c46 1 c53 1
 y45 c45 -2
 x46 presses 1 c38 1
 x46 c45 1 c46 1
 x46 c47 1 c54 1
 y46 c46 -2
 x47 presses 1 c39 1
 x47 c46 1 c47 1
 x47 c55 1
 y47 c47 -2
 x48 presses 1 c40 1
 x48 c48 1 c49 1
 x48 c56 1
 y48 c48 -2
 x49 presses 1 c41 1
 x49 c48 1 c49 1
 x49 c50 1 c57 1
 y49 c49 -2
 x50 presses 1 c42 1
 x50 c49 1 c50 1
 x50 c51 1 c58 1
 y50 c50 -2
 x51 presses 1 c43 1
 x51 c50 1 c51 1
 x51 c52 1 c59 1
 y51 c51 -2
 x52 presses 1 c44 1
 x52 c51 1 c52 1
 x52 c53 1 c60 1
 y52 c52 -2
 x53 presses 1 c45 1
 x53 c52 1 c53 1
 x53 c54 1 c61 1
 y53 c53 -2
 x54 presses 1 c46 1
 x54 c53 1 c54 1
 x54 c55 1 c62 1
 y54 c54 -2
 x55 presses 1 c47 1
 x55 c54 1 c55 1
 x55 c63 1
 y55 c55 -2
 x56 presses 1 c48 1
 x56 c56 1 c57 1
 y56 c56 -2
 x57 presses 1 c49 1
 x57 c56 1 c57 1
 x57 c58 1
 y57 c57 -2
 x58 presses 1 c50 1
 x58 c57 1 c58 1
 x58 c59 1
 y58 c58 -2
 x59 presses 1 c51 1
 x59 c58 1 c59 1
 x59 c60 1
 y59 c59 -2
 x60 presses 1 c52 1
 x60 c59 1 c60 1
 x60 c61 1
 y60 c60 -2
 x61 presses 1 c53 1
 x61 c60 1 c61 1
 x61 c62 1
 y61 c61 -2
 x62 presses 1 c54 1
 x62 c61 1 c62 1
 x62 c63 1
 y62 c62 -2
 x63 presses 1 c55 1
 x63 c62 1 c63 1
 y63 c63 -2
 M 'MARKER' 'INTEND'
RHS
 R c1 1
 R c2 1
 R c3 1
 R c5 1
 R c8 1
 R c9 1
 R c10 1
 R c14 1
 R c20 1
 R c21 1
 R c22 1
 R c23 1
 R c24 1
 R c25 1
 R c27 1
 R c28 1
 R c31 1
 R c33 1
 R c34 1
 R c35 1
 R c37 1
 R c38 1
 R c40 1
 R c41 1
 R c42 1
 R c43 1
 R c44 1
 R c45 1
 R c47 1
 R c48 1
 R c50 1
 R c53 1
 R c58 1
 R c59 1
 R c61 1
 R c62 1
BOUNDS
 UP B y0 2
 UP B y1 2
 UP B y2 2
 UP B y3 2
 UP B y4 2
 UP B y5 2
 UP B y6 2
 UP B y7 2
 UP B y8 2
 UP B y9 2
 UP B y10 2
 UP B y11 2
 UP B y12 2
 UP B y13 2
 UP B y14 2
 UP B y15 2
 UP B y16 2
 UP B y17 2
 UP B y18 2
 UP B y19 2
 UP B y20 2
 UP B y21 2
 UP B y22 2
 UP B y23 2
 UP B y24 2
 UP B y25 2
 UP B y26 2
 UP B y27 2
 UP B y28 2
 UP B y29 2
 UP B y30 2
 UP B y31 2
 UP B y32 2
 UP B y33 2
 UP B y34 2
 UP B y35 2
 UP B y36 2
 UP B y37 2
 UP B y38 2
 UP B y39 2
 UP B y40 2
 UP B y41 2
 UP B y42 2
 UP B y43 2
 UP B y44 2
 UP B y45 2
 UP B y46 2
 UP B y47 2
 UP B y48 2
 UP B y49 2
 UP B y50 2
 UP B y51 2
 UP B y52 2
 UP B y53 2
 UP B y54 2
 UP B y55 2
 UP B y56 2
 UP B y57 2
 UP B y58 2
 UP B y59 2
 UP B y60 2
 UP B y61 2
 UP B y62 2
 UP B y63 2
 UP B x0 1
 UP B x1 1
 UP B x2 1
 UP B x3 1
 UP B x4 1
 UP B x5 1
 UP B x6 1
 UP B x7 1
 UP B x8 1
 UP B x9 1
 UP B x10 1
 UP B x11 1
 UP B x12 1
 UP B x13 1
 UP B x14 1
 UP B x15 1
 UP B x16 1
 UP B x17 1
 UP B x18 1
 UP B x19 1
 UP B x20 1
 UP B x21 1
 UP B x22 1
 UP B x23 1
 UP B x24 1
 UP B x25 1
 UP B x26 1
 UP B x27 1
 UP B x28 1
 UP B x29 1
 UP B x30 1
 UP B x31 1
 UP B x32 1
 UP B x33 1
 UP B x34 1
 UP B x35 1
 UP B x36 1
 UP B x37 1
 UP B x38 1
 UP B x39 1
 UP B x40 1
 UP B x41 1
 UP B x42 1
 UP B x43 1
 UP B x44 1
 UP B x45 1
 UP B x46 1
 UP B x47 1
 UP B x48 1
 UP B x49 1
 UP B x50 1
 UP B x51 1
 UP B x52 1
 UP B x53 1
 UP B x54 1
 UP B x55 1
 UP B x56 1
 UP B x57 1
 UP B x58 1
 UP B x59 1
 UP B x60 1
 UP B x61 1
 UP B x62 1
 UP B x63 1
ENDATA
