biela_part(codes aci/aci.cpp aci/slabs.cpp codes.cpp ec2/ec2.cpp ec2/slabs.cpp nbr/nbr.cpp nbr/slabs.cpp)
