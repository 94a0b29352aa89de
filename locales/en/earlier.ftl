## What only release 1bcb3aa wrote, and its results still hold

earlier-less-if-squat = less if L/h < 3
earlier-hoop-spacing = s within 6 d_b and core/5
